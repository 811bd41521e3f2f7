/** Internal. The command line, whose commands, keys and exit codes are offered API. */
package plateau.cli;
