/** Internal. From a result to numbers: labels, phases, and the tables of regions and of steps. */
package plateau.measure;
