/** Internal: step fits of traces, exact without a blur. */
package plateau.trace;
