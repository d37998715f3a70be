#pragma once

// Carries a file of the tree, and its attributes, over to an open real file.

#include <sys/stat.h>

#include <string>

#include "fs/source/descriptor.h"
#include "fs/tree/node.h"

namespace relicfs {

// `path` is for messages.
void copy_bytes(const Node& node, uint64_t size, const Descriptor& file, const std::string& path);
bool has_bytes(const Descriptor& file, const Node& node, uint64_t size);

// Both rights and time.
void apply_attributes(const Descriptor& file, const Attributes& attributes,
                      const std::string& path);
void apply_link_attributes(const Descriptor& folder, const std::string& name,
                           const Attributes& attributes);
void apply_time(const Descriptor& file, const Attributes& attributes, const std::string& path);
bool has_time(const struct stat& found, const Attributes& attributes);

}  // namespace relicfs
