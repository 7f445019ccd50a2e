package dev.sfpc.translators.downward;

/** What an exit code of the search program means. */
enum SearchExit {
  PLAN,
  UNSOLVABLE,
  NONE_FOUND,
  OUT_OF_MEMORY,
  OUT_OF_TIME,
  REFUSED,
  FAILED;

  static SearchExit ofCurrent(int code) {
    return switch (code) {
      case 0, 1, 2, 3 -> PLAN;
      case 11 -> UNSOLVABLE;
      case 12 -> NONE_FOUND;
      case 22 -> OUT_OF_MEMORY;
      case 23, 24 -> OUT_OF_TIME;
      case 33, 34 -> REFUSED;
      default -> FAILED;
    };
  }

  static SearchExit of2014(int code) {
    return switch (code) {
      case 0 -> PLAN;
      case 4 -> UNSOLVABLE;
      case 5 -> NONE_FOUND;
      case 6 -> OUT_OF_MEMORY;
      case 7, 8 -> OUT_OF_TIME;
      default -> FAILED;
    };
  }
}
