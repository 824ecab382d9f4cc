# From the repository's root: docker build --file deploy/Dockerfile --tag wazn:0.1.0 .
FROM python:3.12-bookworm AS build
ENV PATH=/opt/wazn/bin:$PATH WAZN_CACHE=/opt/wazn/images
WORKDIR /source
COPY . .
RUN python -m venv /opt/wazn \
    && pip install --no-cache-dir --constraint constraints.txt '.[fr]' \
    && wazn build

FROM python:3.12-slim-bookworm
COPY --from=build /opt/wazn /opt/wazn
COPY deploy/healthcheck.py /opt/wazn/
RUN install --directory --owner 10001 --group 10001 /data
ENV PATH=/opt/wazn/bin:$PATH WAZN_CACHE=/opt/wazn/images WAZN_LISTEN=0.0.0.0:50051 WAZN_DATA=/data
USER 10001:10001
EXPOSE 50051
HEALTHCHECK --interval=10s --start-period=30s CMD ["python", "/opt/wazn/healthcheck.py"]
ENTRYPOINT ["wazn"]
CMD ["serve"]
