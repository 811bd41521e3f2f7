/** Internal. Connects ImageJ's menu, macros and Recorder to the commands. */
package plateau.bridge;
