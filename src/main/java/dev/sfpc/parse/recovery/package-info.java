/** Says what is wrong with a file that its grammar refuses, and finds where to go on reading. */
package dev.sfpc.parse.recovery;
