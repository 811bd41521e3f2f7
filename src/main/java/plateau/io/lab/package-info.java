/** Internal. What the laboratory scanners share: a header in INI text beside numbered frames. */
package plateau.io.lab;
