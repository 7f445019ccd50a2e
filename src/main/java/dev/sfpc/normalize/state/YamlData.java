package dev.sfpc.normalize.state;

import static dev.sfpc.normalize.state.DataFiles.NO_BREAK_SPACE;
import static dev.sfpc.normalize.state.DataFiles.fault;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads one YAML document, with its aliases and merge keys. An alias shares what it names. */
final class YamlData {
  /** What an anchor names, how many values that is, and how deeply they nest. */
  private record Anchored(Datum datum, long size, int height) {}

  private final SourceFile file;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long repeated;
  private int maps;
  private int deepest;
  private boolean laidOutWithNoBreakSpaces;
  // YAML counts code points, and a span counts chars: the last place where both are known.
  private int knownPoints;
  private int knownChars;

  private YamlData(SourceFile file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.file = file;
    this.parser = new ParserImpl(new StreamReader(text), options);
  }

  /** A no-break space is part of a value, as YAML has it, unless the file makes no sense so. */
  static Datum parse(SourceFile file) {
    if (DataFiles.mayHoldTooMuch(file.text())) {
      new YamlData(file, file.text()).countValues();
    }
    try {
      YamlData exact = new YamlData(file, file.text());
      Datum top = exact.document();
      if (!exact.laidOutWithNoBreakSpaces) {
        return top;
      }
    } catch (BadInput e) {
      if (file.text().indexOf(NO_BREAK_SPACE) < 0) {
        throw e;
      }
    }
    return new YamlData(file, DataFiles.withPlainSpaces(file.text())).document();
  }

  /** A key is a scalar too, so one inside a map counts as half a value. */
  private void countValues() {
    Deque<Integer> weights = new ArrayDeque<>(List.of(2));
    long halves = 0;
    try {
      while (!parser.checkEvent(Event.ID.StreamEnd)) {
        Event event = parser.getEvent();
        if (event instanceof CollectionStartEvent) {
          weights.push(event.is(Event.ID.MappingStart) ? 1 : 2);
        } else if (event instanceof CollectionEndEvent) {
          weights.pop();
        } else if (event instanceof ScalarEvent) {
          halves += weights.element();
          SizeLimit.MEMBERS.check(halves / 2, span(event));
        }
      }
    } catch (YAMLException e) {
      // Reading the values meets the same fault, and says where it is.
    }
  }

  private Datum document() {
    try {
      parser.getEvent();
      if (!parser.getEvent().is(Event.ID.DocumentStart)) {
        throw fault(NormalizeMessage.STATE_NOT_A_MAP, new Span(file, 0, 0));
      }
      Datum top = datum(0, false);
      parser.getEvent();
      if (parser.getEvent().is(Event.ID.DocumentStart)) {
        throw fault(NormalizeMessage.STATE_NOT_A_MAP, span(parser.getEvent()));
      }
      return top;
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      throw invalid(mark == null ? knownPoints : mark.getIndex(), e.getProblem());
    } catch (YAMLException e) {
      throw invalid(
          e instanceof ReaderException bad ? bad.getPosition() : knownPoints, e.getMessage());
    }
  }

  private Datum datum(int depth, boolean inFlow) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Span at = span(event);
    if (event instanceof AliasEvent) {
      return alias(event, depth, at);
    }
    long before = values++;
    int deepestBefore = deepest;
    deepest = 0;
    reach(depth, at);
    Datum datum =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, inFlow, at)
            : collection((CollectionStartEvent) event, depth + 1, at);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(datum, values - before, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return datum;
  }

  private Datum alias(NodeEvent event, int depth, Span at) {
    Anchored anchored = anchors.get(event.getAnchor());
    if (anchored == null) {
      throw fault(
          NormalizeMessage.STATE_SYNTAX, at, "YAML", "no anchor of this name has ended before it");
    }
    values += anchored.size();
    repeated += anchored.size();
    SizeLimit.ALIASED_VALUES.check(repeated, at);
    reach(depth + anchored.height(), at);
    // A fault in a single value lies where it is used.
    return anchored.datum() instanceof Datum.Scalar scalar
        ? new Datum.Scalar(scalar.value(), scalar.bare(), at)
        : anchored.datum();
  }

  /** A value may nest as deeply as the objects that hold it. */
  private void reach(int depth, Span at) {
    deepest = Math.max(deepest, depth);
    SizeLimit.NESTING.check((depth - 1) / 2, at);
  }

  private Datum scalar(ScalarEvent event, boolean inFlow, Span at) {
    String text = event.getValue();
    String tag = event.getTag();
    if (Tag.BINARY.getValue().equals(tag)) {
      throw fault(NormalizeMessage.STATE_UNSUPPORTED, at, "binary data");
    } else if (tag != null && tag.startsWith(Tag.PREFIX) && !tag.equals(Tag.STR.getValue())) {
      return new Datum.Scalar(YamlScalars.valueOf(text), null, at);
    } else if (tag != null || !event.isPlain()) {
      return new Datum.Scalar(new Value.Text(text), null, at);
    }
    if (text.indexOf(NO_BREAK_SPACE) >= 0) {
      boolean padded =
          text.charAt(0) == NO_BREAK_SPACE || text.charAt(text.length() - 1) == NO_BREAK_SPACE;
      boolean structure =
          padded || text.contains(":" + NO_BREAK_SPACE) || text.startsWith("-" + NO_BREAK_SPACE);
      laidOutWithNoBreakSpaces |= structure && (inFlow || startsItsLine(at));
    }
    return new Datum.Scalar(YamlScalars.valueOf(text), text, at);
  }

  private boolean startsItsLine(Span at) {
    return file.text().substring(file.startOf(at.line()), at.start()).isBlank();
  }

  private Datum collection(CollectionStartEvent event, int depth, Span at) {
    if (event.is(Event.ID.SequenceStart)) {
      List<Datum> items = new ArrayList<>();
      while (!parser.checkEvent(Event.ID.SequenceEnd)) {
        items.add(datum(depth, event.isFlow()));
      }
      parser.getEvent();
      return new Datum.Items(items, at);
    }
    SizeLimit.OBJECTS.check(++maps, at);
    boolean isSet = Tag.SET.getValue().equals(event.getTag());
    List<Datum> keys = new ArrayList<>();
    List<Datum.Field> fields = new ArrayList<>();
    List<Datum> merged = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Datum key = datum(depth, event.isFlow());
      Datum value = datum(depth, event.isFlow());
      if (isSet) {
        keys.add(key);
      } else if (key instanceof Datum.Scalar scalar && "<<".equals(scalar.bare())) {
        merged.addAll(value instanceof Datum.Items list ? list.items() : List.of(value));
      } else {
        fields.add(new Datum.Field(name(key), key.at(), value));
      }
    }
    parser.getEvent();
    if (!merged.isEmpty()) {
      merge(merged, fields);
    }
    return isSet ? new Datum.Items(keys, at) : new Datum.Fields(fields, at);
  }

  /** A map's own keys win, and then those of the earlier map. */
  private static void merge(List<Datum> maps, List<Datum.Field> fields) {
    Set<String> taken = new HashSet<>();
    fields.forEach(field -> taken.add(field.key()));
    for (Datum map : maps) {
      if (!(map instanceof Datum.Fields more)) {
        throw fault(NormalizeMessage.STATE_SYNTAX, map.at(), "YAML", "only a map can be merged");
      }
      more.fields().stream().filter(field -> taken.add(field.key())).forEach(fields::add);
    }
  }

  private static String name(Datum key) {
    if (!(key instanceof Datum.Scalar scalar)) {
      throw fault(NormalizeMessage.STATE_UNSUPPORTED, key.at(), "a key that is a list or a map");
    }
    return scalar.word();
  }

  private BadInput invalid(int position, @Nullable String reason) {
    int offset = offsetOf(position);
    return fault(
        NormalizeMessage.STATE_SYNTAX,
        new Span(file, offset, offset),
        "YAML",
        String.valueOf(reason));
  }

  private Span span(Event event) {
    int start = offsetOf(event.getStartMark().getIndex());
    return new Span(file, start, Math.max(start, offsetOf(event.getEndMark().getIndex())));
  }

  private int offsetOf(int position) {
    String text = file.text();
    for (; knownPoints < position && knownChars < text.length(); knownPoints++) {
      knownChars += Character.charCount(text.codePointAt(knownChars));
    }
    for (; knownPoints > position && knownChars > 0; knownPoints--) {
      knownChars -= Character.charCount(text.codePointBefore(knownChars));
    }
    return knownChars;
  }
}
