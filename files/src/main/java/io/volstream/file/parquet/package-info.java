/** Reads and writes Parquet with Apache's library, by those of its classes that need no Hadoop. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file.parquet;
