/** Internal. Bruker SkyScan's .log. */
package plateau.io.bruker;
