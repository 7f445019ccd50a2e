package dev.sfpc.testing.random;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The choices that one random task rests on, and the terms that can be written in it. */
final class World {
  private static final int MOST_STATES = 500;

  /** The object names and parameters in reach. */
  record Names(List<String> nodes, Map<SampleAttribute.Kind, String> parameters) {
    static final Names NONE = new Names(List.of(), Map.of());

    Names with(String node) {
      return new Names(Stream.concat(nodes.stream(), Stream.of(node)).toList(), parameters);
    }
  }

  final boolean classic;
  final boolean typed;

  /** Whether the task may use logic, expressions and the rest of what the original tools lack. */
  final boolean modern;

  final int nodes;
  final List<SampleAttribute> attributes = new ArrayList<>();
  final List<SampleAttribute> changing = new ArrayList<>();
  final Set<Construct> used = EnumSet.noneOf(Construct.class);
  private final Random dice;

  /** With no number of nodes given, the world has few states. */
  World(long seed, OptionalInt crowd) {
    dice = new Random(new SplittableRandom(seed).nextLong());
    modern = new SplittableRandom(~seed).nextBoolean();
    int dialects = below(10);
    classic = dialects < 8;
    typed = dialects >= 5;
    nodes = crowd.orElse(2 + below(2));
    for (SampleAttribute attribute : SampleAttribute.values()) {
      boolean known =
          switch (attribute) {
            case LINKS, POOL, SPARE, NOTED -> classic != typed;
            case MODE -> !classic;
            case SIZE -> modern;
            default -> true;
          };
      if (known) {
        attributes.add(attribute);
      }
    }
    double states = 1;
    for (int tries = 0; tries < 6; tries++) {
      SampleAttribute attribute = tries == 0 && chance(70) ? SampleAttribute.ON : pick(attributes);
      if (attribute != SampleAttribute.SIZE
          && !changing.contains(attribute)
          && (crowd.isPresent()
              || changing.isEmpty()
              || states * attribute.states(nodes) <= MOST_STATES)) {
        changing.add(attribute);
        states *= attribute.states(nodes);
      }
    }
  }

  int below(int limit) {
    return dice.nextInt(limit);
  }

  boolean chance(int percent) {
    return below(100) < percent;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  <T> T use(Construct construct, T result) {
    used.add(construct);
    return result;
  }

  /** Mostly one that actions change. */
  SampleAttribute attribute() {
    return pick(chance(70) ? changing : attributes);
  }

  /** A term for a node, which may lead through references. */
  String node(Names names) {
    String start;
    if (chance(12)) {
      start = use(Construct.PATH_THROUGH_REFERENCE, "hub.leader");
    } else if (!names.nodes().isEmpty() && chance(85)) {
      start = chance(55) ? names.nodes().get(names.nodes().size() - 1) : pick(names.nodes());
    } else {
      start = "n" + below(nodes);
    }
    if (chance(4)) {
      start = use(Construct.PARENT, start + ".disk.parent");
    }
    return chance(15) ? use(Construct.PATH_THROUGH_REFERENCE, start + ".peer") : start;
  }

  String path(SampleAttribute attribute, Names names) {
    if (attribute == SampleAttribute.NOTED) {
      used.add(Construct.MISSING_VALUE);
    }
    return switch (attribute.owner) {
          case NODE -> node(names) + ".";
          case DISK -> node(names) + ".disk.";
          case HUB -> "hub.";
        }
        + attribute.word();
  }

  /** A path to some attribute of this kind. */
  String path(SampleAttribute.Kind kind, Names names) {
    List<SampleAttribute> likely = changing.stream().filter(other -> other.kind == kind).toList();
    if (likely.isEmpty() || chance(40)) {
      likely = attributes.stream().filter(other -> other.kind == kind).toList();
    }
    return path(pick(likely), names);
  }

  String constant(SampleAttribute.Kind kind) {
    return switch (kind) {
      case BOOL -> String.valueOf(chance(50));
      case INT -> String.valueOf(below(3));
      case STRING -> "\"" + (chance(50) ? firstString() : modern ? "8.10.0" : "west") + "\"";
      case NODE -> chance(20) ? use(Construct.NULL, "null") : "n" + below(nodes);
      case ENUM -> use(Construct.ENUM, "Mode." + pick(List.of("low", "mid", "high")));
      case SET -> someNodes();
    };
  }

  String firstString() {
    return modern ? "8.9.2" : "east";
  }

  /** A constant, or a name or parameter of this kind. */
  String operand(SampleAttribute.Kind kind, Names names) {
    if (names.parameters().containsKey(kind) && chance(80)) {
      return names.parameters().get(kind);
    }
    return kind == SampleAttribute.Kind.NODE && !names.nodes().isEmpty() && chance(75)
        ? pick(names.nodes())
        : constant(kind);
  }

  private String someNodes() {
    int percent = nodes > 3 && chance(70) ? 4 : 55;
    List<String> members =
        IntStream.range(0, nodes).filter(i -> chance(percent)).mapToObj(i -> "n" + i).toList();
    return "[" + (members.isEmpty() && typed ? "n0" : String.join(", ", members)) + "]";
  }
}
