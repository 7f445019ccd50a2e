/** A workflow as one page for a browser. Its script and style are resources beside this package. */
package dev.sfpc.render.html;
