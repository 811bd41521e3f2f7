/**
 * Finds what is wrong with a scan: each fault is an explanation of a quick reconstruction's misfit.
 */
package plateau.ct.diagnosis;
