/** Fast Downward's SAS format, version 3. */
package dev.sfpc.translators.sas;
