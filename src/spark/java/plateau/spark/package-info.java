/** Internal. The command line on Apache Spark. It is in a jar of its own, which Fiji never sees. */
package plateau.spark;
