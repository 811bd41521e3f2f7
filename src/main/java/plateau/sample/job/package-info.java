/** The commands samples and demo. */
package plateau.sample.job;
