/** Internal. Small grammars: macro options, angles, ranges and JSON. */
package plateau.io.text;
