/** ImageJ's menus, dialogs, previews and result windows. */
package plateau.ui;
