/** Many models import this package and use nothing of it. */
package view.simView;
