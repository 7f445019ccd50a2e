package dev.sfpc.normalize.rewriting;

/** A way to write a task differently without changing what it means. */
enum Rewrite {
  RENAME_BINDERS,
  RENAME_DEFINITIONS,
  INCLUDE,
  ALIAS,
  LINK,
  INLINE_SCHEMA,
  PROTOTYPE,
  PLACEMENT,
  UNRELATED_OBJECT,
  /** Siblings without {@code this}, and {@code path { }} blocks. */
  SHORT_PATHS,
  /** Blocks for {@code and}, {@code count} for {@code exist}, a second {@code if} for else. */
  SYNONYMS,
  LAYOUT,
  TYPED,
  PAIR
}
