/** Plans with Fast Downward, the current one or that of 2014. */
package dev.sfpc.translators.downward;
