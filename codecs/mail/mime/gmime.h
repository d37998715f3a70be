#pragma once

// Ownership and start-up for GMime.

#include <gmime/gmime.h>

#include <memory>

namespace relicfs::mail {

struct ReleaseObject {
  void operator()(void* object) const { g_object_unref(object); }
};
template <typename T>
using ObjectPtr = std::unique_ptr<T, ReleaseObject>;

struct FreeText {
  void operator()(char* text) const { g_free(text); }
};
using TextPtr = std::unique_ptr<char, FreeText>;

// Starts GMime on first use, so it comes before any other call. The options are shared by all
// threads and never changed.
GMimeParserOptions* parser_options();

}  // namespace relicfs::mail
