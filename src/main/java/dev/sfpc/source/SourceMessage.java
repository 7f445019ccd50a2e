package dev.sfpc.source;

/** What can go wrong before an input is text. */
enum SourceMessage implements Message {
  UNREADABLE("cannot read %s: %s"),
  TOO_LARGE("%s is past the limit on file size: at most %d megabytes"),
  UNKNOWN_ENCODING("%s is not in UTF-8, UTF-16 or Windows-1252"),
  NOT_TEXT("%s is not a text file");

  private final String template;

  SourceMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
