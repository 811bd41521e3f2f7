/**
 * Internal: from a scanner's samples to clean, centred line integrals. The solver knows nothing of
 * it.
 */
package plateau.scanner;
