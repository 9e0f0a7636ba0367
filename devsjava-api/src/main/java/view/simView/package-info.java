/** Exists because many models import this package without using it. */
package view.simView;
