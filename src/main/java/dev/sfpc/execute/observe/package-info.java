/** What a run knows of the real system, and how it finds out. */
package dev.sfpc.execute.observe;
