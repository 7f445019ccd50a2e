/** Says what the names in a file stand for, and which could stand at a place, for an editor. */
package dev.sfpc.normalize.symbols;
