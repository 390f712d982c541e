#include "peers.h"

#include <Eigen/Core>

namespace {

template <int In, int Out> class Layer {
    Eigen::Matrix<float, Out, In> weights;
    Eigen::Matrix<float, Out, 1> bias;

  public:
    const float *load(const float *neurons) {
        for (int j = 0; j < Out; j++) {
            for (int i = 0; i < In; i++) {
                weights(j, i) = *neurons++;
            }
            bias(j) = *neurons++;
        }
        return neurons;
    }

    Eigen::Matrix<float, Out, 1> sums(const Eigen::Matrix<float, In, 1> &in) const {
        return weights.lazyProduct(in) + bias;
    }
};

struct Network {
    Layer<8, 9> first;
    Layer<9, 6> second;
    Layer<6, 1> last;
};

void step(void *self, const float *inputs, float *outputs) {
    const Eigen::Matrix<float, 8, 1> in(inputs);
    for (int n = 0; n < 2; n++) {
        const Network &net = static_cast<const Network *>(self)[n];
        const Eigen::Matrix<float, 9, 1> first = net.first.sums(in).array().tanh();
        const Eigen::Matrix<float, 6, 1> second = net.second.sums(first).array().tanh();
        outputs[n] = net.last.sums(second)(0);
    }
}

} // namespace

stepper eigen_peer(const network_pair *pair) {
    auto *nets = new Network[2];
    for (int n = 0; n < 2; n++) {
        nets[n].last.load(nets[n].second.load(nets[n].first.load(pair->weights[n])));
    }
    return {step, nets};
}
