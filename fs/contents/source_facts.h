#pragma once

#include <array>

#include "fs/contents/listed_contents.h"
#include "fs/contents/recognised_file.h"

namespace relicfs {

constexpr std::string_view kInfoName = "info.json";
constexpr std::string_view kWarningsName = "warnings.txt";
constexpr std::string_view kOriginalName = "original";

// Adds warnings.txt, if there is anything to warn of.
void add_warnings(ListedContents& folder, Findings findings, Timestamp modified);

// Adds what the folder of any recognised file may hold: info.json, warnings.txt and original.
void add_source_facts(ListedContents& folder, const std::shared_ptr<const RecognisedFile>& source,
                      const Decoded& decoded, Findings findings, Timestamp modified);

}  // namespace relicfs
