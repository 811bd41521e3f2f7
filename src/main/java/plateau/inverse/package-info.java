/**
 * Internal: the search for regions behind a Radon transform, or behind an operator that a caller
 * brings.
 */
package plateau.inverse;
