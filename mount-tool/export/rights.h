#pragma once

// A copy never lets in someone whom the source keeps out.

#include <sys/stat.h>

#include <string>

#include "fs/source/descriptor.h"
#include "fs/tree/node.h"

namespace relicfs {

// Gives the open file the owner and permissions of `attributes`, as far as the user and the
// filesystem allow, and else fewer rights. `path` is for messages.
void apply_rights(const Descriptor& file, const Attributes& attributes, const std::string& path);
bool has_rights(const Descriptor& file, const Attributes& attributes);

void apply_link_owner(const Descriptor& folder, const std::string& name,
                      const Attributes& attributes);

// Whether the open folder `copy` may let someone enter whom `original` keeps out.
bool admits_more(const Descriptor& copy, const Attributes& original);

// `entry`, with rights only for those whom its `folder` lets enter.
Attributes as_guarded_by(const Attributes& folder, Attributes entry);

}  // namespace relicfs
