/** Internal. Generated test objects. */
package plateau.sample;
