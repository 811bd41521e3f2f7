/** The keys, previews and out-of-core blocks of the command restore. */
package plateau.restore.job;
