/** Analyzes a model's bytecode: which code can run after construction, and what it can mutate. */
@NullMarked
package devsoa.worker.codeanalysis;

import org.jspecify.annotations.NullMarked;
