/** The keys, files and previews of the commands ct, center and project. */
package plateau.ct.job;
