/** Internal: what the solves of all jobs share, from the data's units to an answer. */
package plateau.recipe;
