/** Says, in the words of the source, why a formula can never hold. */
package dev.sfpc.ground.diagnose;
