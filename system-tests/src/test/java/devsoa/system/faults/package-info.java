/** What a farm of real server processes does when servers, connections and models go wrong. */
package devsoa.system.faults;
