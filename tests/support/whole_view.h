#pragma once

#include <map>
#include <string>

#include "codecs/format.h"
#include "fs/settings.h"

namespace relicfs::test {

// Path to bytes; a folder's path ends in a slash.
using FileMap = std::map<std::string, std::string>;

// Lays `bytes` out as `format` in every view, and reads the whole folder. Throws std::logic_error
// where a promise is broken: a file that is not of its stated size, a name that is not portable or
// cannot be looked up, text that is not UTF-8, or a failure without `original`.
FileMap read_whole_view(const Format& format, const std::string& bytes,
                        const std::string& name = "file");

}  // namespace relicfs::test
