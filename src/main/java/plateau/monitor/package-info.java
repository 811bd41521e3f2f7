/** Progress, cancellation and how a solve ended. Offered API. */
package plateau.monitor;
