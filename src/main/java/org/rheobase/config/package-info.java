/** YAML with declared keys: one declaration gives the reader, its errors and the JSON Schema. */
@NullMarked
package org.rheobase.config;

import org.jspecify.annotations.NullMarked;
