/** From a checked plan to a short partial order that meets the checker's demands. */
package dev.sfpc.schedule;
