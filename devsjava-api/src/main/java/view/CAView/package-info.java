/** What cell models tell DEVS-Suite's viewer. */
package view.CAView;
