/** The offered Java API: {@link plateau.api.Plateau} and the types that it takes and returns. */
package plateau.api;
