/** The keys, traces and tables of the command steps. */
package plateau.steps.job;
