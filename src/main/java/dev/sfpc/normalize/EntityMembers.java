package dev.sfpc.normalize;

import dev.sfpc.task.Member;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The members of an entity, which cannot change. Entities with the same names share the index. */
final class EntityMembers extends AbstractMap<String, Member> {
  /** Names in their order, and the place of each. */
  record NameIndex(List<String> names, Map<String, Integer> places) {
    static NameIndex of(List<String> names) {
      Map<String, Integer> places = new HashMap<>(names.size() * 4 / 3 + 1);
      for (String name : names) {
        places.put(name, places.size());
      }
      return new NameIndex(List.copyOf(names), places);
    }
  }

  private final NameIndex index;
  private final Member[] members;

  EntityMembers(NameIndex index, List<Member> members) {
    this.index = index;
    this.members = members.toArray(new Member[members.size()]);
  }

  @Override
  public int size() {
    return members.length;
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return index.places.containsKey(name);
  }

  @Override
  public @Nullable Member get(@Nullable Object name) {
    Integer place = index.places.get(name);
    return place == null ? null : members[place];
  }

  @Override
  public Collection<Member> values() {
    return Collections.unmodifiableList(Arrays.asList(members));
  }

  @Override
  public Set<Map.Entry<String, Member>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return members.length;
      }

      @Override
      public Iterator<Map.Entry<String, Member>> iterator() {
        return new Iterator<>() {
          private int place;

          @Override
          public boolean hasNext() {
            return place < members.length;
          }

          @Override
          public Map.Entry<String, Member> next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return Map.entry(index.names.get(place), members[place++]);
          }
        };
      }
    };
  }
}
