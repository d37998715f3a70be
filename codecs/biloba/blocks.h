#pragma once

#include "codecs/biloba/source_text.h"
#include "codecs/model/document.h"
#include "codecs/model/metadata.h"

namespace relicfs::biloba {

Document read_document(SourceText& source, Metadata& metadata);

}  // namespace relicfs::biloba
