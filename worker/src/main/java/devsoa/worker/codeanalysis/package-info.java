@NullMarked
package devsoa.worker.codeanalysis;

import org.jspecify.annotations.NullMarked;
