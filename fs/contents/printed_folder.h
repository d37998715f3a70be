#pragma once

#include <memory>

#include "fs/contents/listed_contents.h"
#include "fs/contents/recognised_file.h"

namespace relicfs {

// Adds document.pdf and printed/, as the views ask, to the folder of a document that has a
// typesetter. Nothing is typeset until the PDF's size is wanted or the folder is entered.
void add_printed_views(ListedContents& folder, const std::shared_ptr<const RecognisedFile>& source,
                       const Decoded& decoded, Timestamp modified);

// The folder of a source that is printed pages and nothing else.
std::shared_ptr<const Contents> lay_out_printout(
    const std::shared_ptr<const RecognisedFile>& source, const Decoded& decoded);

}  // namespace relicfs
