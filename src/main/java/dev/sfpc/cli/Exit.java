package dev.sfpc.cli;

/** How the command can end. */
enum Exit {
  DONE(0),
  REFUTED(1),
  USAGE(2),
  BAD_INPUT(3),
  GAVE_UP(4),
  PROGRAM_FAILED(5),
  FAULT(70),
  INTERRUPTED(130);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
