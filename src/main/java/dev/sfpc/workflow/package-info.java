/** A workflow as plain records, for the stages that make, print and run one. */
package dev.sfpc.workflow;
