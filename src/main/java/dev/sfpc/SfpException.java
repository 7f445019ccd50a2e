package dev.sfpc;

/** A failure that is not a fault of sfpc. Its message is written for the user. */
public abstract class SfpException extends RuntimeException {
  SfpException(String message) {
    super(message);
  }
}
