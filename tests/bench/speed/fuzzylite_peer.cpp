#include "peers.h"

#include <fl/Headers.h>

namespace {

void step(void *self, const float *inputs, float *outputs) {
    auto *engine = static_cast<fl::Engine *>(self);
    for (size_t i = 0; i < engine->numberOfInputVariables(); i++) {
        engine->getInputVariable(i)->setValue(inputs[i]);
    }
    engine->process();
    outputs[0] = static_cast<float>(engine->getOutputVariable(0)->getValue());
}

} // namespace

stepper fuzzylite_peer(const char *fis_path) {
    return {step, fl::FisImporter().fromFile(fis_path)};
}
