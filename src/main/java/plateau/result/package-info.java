/** What a solve returns, for the API and the commands alike: images and a summary of figures. */
package plateau.result;
