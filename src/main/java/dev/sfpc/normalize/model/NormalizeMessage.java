package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.source.Message;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/** What can be wrong with a file that parses, or with a state file. A second text is a hint. */
public enum NormalizeMessage implements Message {
  // Definitions
  UNKNOWN_TYPE("there is no type '%s'"),
  UNKNOWN_SCHEMA("there is no schema '%s'"),
  SCHEMA_TOO_LATE(
      "schema '%s' is used before it is defined", "move its definition above this line"),
  NOT_A_SCHEMA("'%s' is not a schema", "'isa' takes a schema; to copy an object, use 'extends'"),
  NOT_A_PARENT("'%s' is not a schema, so a schema cannot extend it"),
  EXTENDS_ITSELF("schema '%s' cannot extend itself"),
  DEFINED_TWICE("'%s' is already defined at %s"),
  UNKNOWN_PROTOTYPE("there is no object '%s' to extend at this point"),
  NOT_A_PROTOTYPE("'%s' is not an object, so it cannot be extended"),
  SCHEMA_AS_PROTOTYPE("'%s' is a schema, not an object", "write 'isa' in place of 'extends'"),
  NO_PLACE("there is no object '%s' to put this in"),
  NOT_A_PLACE("'%s' is %s, so nothing can be put in it"),
  INTO_LINK(
      "'%s' is a link, which takes all its members from its source",
      "to copy an object and change the copy, use 'extends'"),

  NEGATIVE_LENGTH("an array cannot have %d objects"),
  NOT_PRIMITIVE(
      "expected Int, Bool or String, found '%s'",
      "use 'isa' for a nested object, or 'isref' for a reference"),
  NO_MAIN("there is no object 'main'", "put the configuration in 'main { }'"),
  // What is lost
  ACTION_LOST("this drops the action '%s', defined at %s", "give one of the two another name"),
  SCHEMA_LOST(
      "this replaces '%s' as a whole, so it is no longer an instance of %s",
      "repeat its 'isa' here, or change one attribute with '!path = value'"),
  REPLACED("this replaces '%s', %s defined at %s"),
  STRAY_PLACEMENT(
      "this sets '%s', which is not part of the state, so it has no effect",
      "an object takes the values of its schema or prototype as they are where it is defined"),
  PLACED_BESIDE("this adds the attribute '%s', and leaves '%s' as it is"),
  UNDONE_BY_INCLUDE(
      "this value of '%s' is lost, because the file that defines it is included again later",
      "move this line below the last include of that file"),
  NAMED_AS_VALUE(
      "'%s' is a value wherever it stands alone, and not this object",
      "write the object's name between backticks"),
  THIS_HIDDEN("the name 'this' hides the object that the action or constraint belongs to"),
  MEMBER_HIDDEN(
      "'%s' is the top-level one here, and not '%s'",
      "start the path with 'this.' or 'parent.' for the nearer one, or with 'main.' for this one"),
  FROZEN_COPY(
      "'%s' keeps the value that '%s' has in this file, though an action can change that",
      "name the attribute itself to follow its changes"),

  // Types
  MISMATCH("expected %2$s for '%1$s', found %3$s"),
  NO_TYPE_YET(
      "'%1$s' has no type yet, and %2$s does not give it one", "declare it: 'name: T = ...'"),
  MIXED_VECTOR("the items of a vector must have one type: expected %s, found %s"),
  NOT_COMPARABLE("'%s' has type %s, but is compared with a value of type %s"),
  NOT_A_MEMBER("expected %2$s for a member of '%1$s', found %3$s"),
  NOT_ORDERED("expected a number or a string, but '%s' has type %s"),
  NOT_AN_INTEGER("expected an integer, but '%s' has type %s"),
  NOT_A_GROUP("expected a set, vector or array, but '%s' has type %s"),
  // Paths
  UNKNOWN_NAME("unknown name '%s'"),
  UNKNOWN_MEMBER("'%2$s' has no attribute '%1$s'"),
  NO_MEMBERS("'%s' has type %s, so it has no attribute '%s'"),
  NO_PARENT("the root has no parent"),
  NOT_A_VALUE("'%s' is %s, not a value"),
  OUTSIDE_STATE("'%s' is not part of the state"),
  THROUGH_NULL("'%s' does not refer to an object, so this has no value"),
  MISSING_EQUALS("a link copies another member, but %s is a value", "write '=' before it"),
  CYCLE("'%s' leads back to itself"),
  LINK_AROUND("a link cannot copy '%s', which is an object around it"),
  // Actions and constraints
  NEGATIVE_MEASURE("a %s cannot be negative"),
  UNFIT_MEASURE("a %s must be an integer from 0 up, but '%s' is %s"),
  MEASURE_CHANGES(
      "a %s cannot depend on '%s', which an action can change",
      "pass the figure as a parameter, or write one action for each case"),
  TOO_LARGE("the result does not fit in 64 bits"),
  ODD_PERCENTAGE(
      "no count is %d percent of its range",
      "to allow more than a size, write '100 * count(...) <= 125 * size'"),
  PARAMETER_TWICE("there is already a parameter '%s'"),
  DIVISION_BY_ZERO("cannot divide by 0"),
  NOT_A_VARIABLE("'%s' is %s, so an effect cannot change it"),
  NO_DEFINITE_VALUE("'%s' is not a definite value, so it cannot stand here"),
  STRAY_DIFFERENT("':different' must stand directly inside a 'forall' that has no count"),
  EMPTY_OR("'( )' has no alternative, and counts as true"),
  ABOUT_PROTOTYPE(
      "'%s' belongs to a prototype outside the state, so it never changes",
      "name an object of 'main' that extends it"),
  UNPLANNABLE("'%s' cannot be planned"),
  // Tasks
  OPEN_EITHER(
      "'either' leaves the value of '%s' open, so it cannot be planned",
      "give the observed value with --state"),
  EITHER_IN_GOAL("'either' cannot be planned", "write 'goal { path in (a, b) }'"),
  REMAINING_TBD("'%s' is still TBD", "give it a value"),
  NO_GOAL(
      "this file describes one configuration, which is not yet a task",
      "add a goal, name a second file as the goal, or give the present state with --state"),
  NO_OBJECTS(
      "the task has no objects, so there is nothing to change",
      "define them in the initial state, or give an inventory with --objects"),
  TWO_DIALECTS("the initial file and the goal file are in different dialects"),
  INITIAL_IN_GOAL("the goal file has an initial state", "name a whole task as the only file"),
  ONLY_IN_GOAL("'%2$s' is in the goal file, but not in the initial state"),
  KINDS_DIFFER("'%s' is %s here, but %s in the initial state"),
  TYPES_DIFFER("'%s' has type %s here, but %s in the initial state"),
  SCHEMAS_DIFFER("'%s' is a %s here, but a %s in the initial state; it counts as both"),
  ONLY_IN_INITIAL(
      "this is only in the initial file, so the plan need not meet it",
      "goals and constraints come from the goal file"),
  OVERRIDE_LOST(
      "the goal file replaces '%s' by the action of schema %s, so this one is not used",
      "actions of the goal file win; override it there too"),
  UNUSED("'%s' stands outside the state, so it is not part of the task"),
  // State files
  STATE_SYNTAX("this is not valid %s: %s"),
  STATE_NOT_A_MAP("a state file holds one map from names to values"),
  STATE_UNSUPPORTED("a state file cannot hold %s"),

  STATE_TWICE("'%s' already has a value at %s"),
  STATE_OBJECT("'%s' is an object, so it takes a map of its attributes"),
  STATE_ARRAY("'%s' is an array, so it takes a list of maps, at most %d"),

  STATE_NO_OBJECT("there is no object '%s'"),
  STATE_NAME_OR_STRING(
      "'%s' has no type, and '%s' is the name of an object; it is read as %s",
      "declare the attribute's type, or write $. before a name that means the object"),
  STATE_NO_ELEMENT("'%s' is not an element of enum %s"),
  STATE_NOT_A_CHOICE("expected one of (%2$s) for '%1$s', found %3$s"),
  STATE_OMITS("the state omits %d of the attributes that actions can change"),
  MORE_PROBLEMS("there are more %s; only the first %d are shown");

  private final String template;
  private final @Nullable String hint;

  NormalizeMessage(String template) {
    this(template, null);
  }

  NormalizeMessage(String template, @Nullable String hint) {
    this.template = template;
    this.hint = hint;
  }

  @Override
  public String template() {
    return template;
  }

  /** An error if {@code fatal}, else a warning, with this message's hint. */
  public Problem problem(boolean fatal, @Nullable Span at, Object... arguments) {
    Problem problem = fatal ? error(at, arguments) : warning(at, arguments);
    return hint == null ? problem : problem.withHint(hint);
  }

  /** The hint for a path that lacks its {@code this}. */
  public static String ownAttribute(DottedPath path) {
    return "for this object's own attribute, write 'this." + path + "'";
  }

  /** What sort of thing a node is, as messages name it. */
  public static String sortOf(Node node) {
    if (node instanceof ObjectNode object) {
      return switch (object.kind()) {
        case OBJECT -> "an object";
        case ABSTRACT -> "an abstract object";
        case SCHEMA -> "a schema";
        case ENUM -> "an enum";
        case STATE -> "a state";
      };
    } else if (node instanceof Attribute) {
      return "a variable";
    }
    return node instanceof ArrayNode ? "an array" : "an action";
  }
}
