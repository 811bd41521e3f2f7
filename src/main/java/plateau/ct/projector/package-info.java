/** The ray transform with its transpose, and the classic reconstructions built on it. */
package plateau.ct.projector;
